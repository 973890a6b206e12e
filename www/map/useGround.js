import { useMemo, useRef } from "preact/hooks";
import { useAnswer } from "../widgets/hooks.js";
import { groundOf, hasSamePlaces, withCities } from "./ground.js";

/** @import { Geography } from "../../pkg/bindings.js" */
/** @import { Ground } from "./ground.js" */

/**
 * The ground under a network, or null while it is surveyed. An edit that moves no city needs no new survey.
 * @param {Geography} geography
 * @param {boolean} holdsStill While cities are being placed, the map mustn't shift to fit them.
 */
export function useGround(geography, holdsStill) {
  const surveyed = useRef(/** @type {Ground | null} */ (null));
  const reused = useMemo(() => {
    const last = surveyed.current;
    return last && (holdsStill || hasSamePlaces(last.geography, geography)) ? withCities(last, geography) : null;
  }, [geography, holdsStill]);
  const fresh = useAnswer(() => (reused ? null : groundOf(geography)), [geography, reused]);
  if (fresh?.geography === geography) surveyed.current = fresh;
  return reused ?? (fresh?.geography === geography ? fresh : null);
}
