// Adding, renaming, moving and deleting a city.
import { useEffect, useRef } from "preact/hooks";
import { counted } from "../../format.js";
import { requestsAt } from "../../map/scenes.js";
import { editNetwork, placing } from "../../state/network.js";
import { Button, Check } from "../../widgets/controls.jsx";
import { Form, TextField, useAttempt, useFields } from "../../widgets/forms.jsx";

/** @import { Geography } from "../../../pkg/bindings.js" */
/** @typedef {{ across: string, up: string }} PlaceTexts */

/** @type {(place: ArrayLike<number>) => PlaceTexts} */
const textsOf = (place) => ({ across: String(Number(place[0].toFixed(4))), up: String(Number(place[1].toFixed(4))) });

/** @type {(texts: PlaceTexts) => [number, number]} */
function placeOf({ across, up }) {
  const [x, y] = [across, up].map((text) => (text.trim() ? Number(text.replace("−", "-")) : Number.NaN));
  if (!Number.isFinite(x + y)) throw new Error("a place is two numbers, such as 40.71 and -74.01; or click the map");
  return [x, y];
}

/** @param {{ geography: Geography, bind: (name: "across" | "up") => { value: string, onInput: (text: string) => void } }} props */
const PlaceFields = ({ geography, bind }) =>
  geography.grid === "xy" ? (
    <>
      <TextField label="X (miles)" isNumber {...bind("across")} />
      <TextField label="Y (miles)" isNumber {...bind("up")} />
    </>
  ) : (
    <>
      <TextField label="Latitude" isNumber {...bind("up")} />
      <TextField label="Longitude" isNumber {...bind("across")} />
    </>
  );

function stopPlacing() {
  placing.value = null;
}

/** @param {{ geography: Geography }} props */
export function NewCity({ geography }) {
  const blank = { code: "", name: "", across: "", up: "" };
  const { fields, setFields, bind } = useFields(blank);
  const { attempt, outcome } = useAttempt();
  const hint = "Click the map where the new city is.";
  /** @param {[number, number]} pin */
  const onPlace = (pin) => {
    setFields((old) => ({ ...old, ...textsOf(pin) }));
    placing.value = { hint, onPlace, pin };
    /** @type {HTMLElement | null} */ (document.querySelector("[aria-label='Add a city'] input"))?.focus();
  };
  useEffect(() => {
    placing.value = { hint, onPlace };
    return stopPlacing;
  }, []);
  const add = async () => {
    const { code, name } = fields;
    const change = () => editNetwork("adding a city", { kind: "city", city: null, code, name, place: placeOf(fields) });
    if (!(await attempt(change, `Added ${code}.`))) return;
    // What has been typed for the next city meanwhile stays.
    setFields((now) => (now === fields ? blank : now));
    if (placing.value) placing.value = { hint, onPlace };
  };
  return (
    <Form label="Add a city" onSubmit={add}>
      <TextField label="Code" required {...bind("code")} />
      <TextField label="Name" {...bind("name")} />
      <PlaceFields geography={geography} bind={bind} />
      <button type="submit">Add the city</button>
      {outcome}
    </Form>
  );
}

/** @param {{ geography: Geography, city: number }} props */
function CityForm({ geography, city }) {
  const code = geography.codes[city];
  const place = textsOf(geography.places.subarray(2 * city));
  const { fields, bind } = useFields({
    code,
    name: geography.names[city],
    perEnd: String(geography.perEnd[city] || ""),
    ...place,
  });
  const { attempt, outcome } = useAttempt();
  const isMoving = useRef(false);
  const stopMoving = () => {
    if (isMoving.current) stopPlacing();
    isMoving.current = false;
  };
  useEffect(() => {
    const listening = new AbortController();
    addEventListener("keydown", ({ key }) => key === "Escape" && stopMoving(), listening);
    return () => {
      listening.abort();
      stopMoving();
    };
  }, []);
  /** @type {(label: string, changes: () => import("../../../pkg/bindings.js").CityEdit) => unknown} */
  const change = (label, changes) => attempt(() => editNetwork(label, { kind: "city", city: code, ...changes() }));
  const save = () =>
    change("the city edit", () => {
      const isMoved = fields.across !== place.across || fields.up !== place.up;
      return {
        code: fields.code,
        name: fields.name,
        perEnd: fields.perEnd,
        place: isMoved ? placeOf(fields) : undefined,
      };
    });
  const move = () => {
    /** @param {[number, number]} place */
    const onPlace = (place) => {
      stopMoving();
      change("moving a city", () => ({ place }));
    };
    isMoving.current = true;
    placing.value = { hint: `Click the map where ${code} should be. Escape cancels.`, onPlace };
  };
  const requests = requestsAt(geography, city).length;
  return (
    <Form label="Change the city" onSubmit={save}>
      <TextField label="Code" required {...bind("code")} />
      <TextField label="Name" {...bind("name")} />
      <PlaceFields geography={geography} bind={bind} />
      <TextField label="Charge per end" isNumber placeholder="none" {...bind("perEnd")} />
      <button type="submit">Change</button>
      <Button onClick={move}>Move on the map</Button>
      <Check
        label="Routes may pass through"
        value={!geography.noTransit.includes(city)}
        onChange={(transit) => change("the change of transit", () => ({ transit }))}
      />
      <Button onClick={() => attempt(() => editNetwork("deleting a city", { kind: "deleteCity", city: code }))}>
        Delete{requests > 0 && `, with its ${counted(requests, "request")}`}
      </Button>
      {outcome}
    </Form>
  );
}

/** @param {{ geography: Geography, city: number }} props */
export function CityEditor({ geography, city }) {
  const { codes, names, places } = geography;
  return (
    <details open={geography.unplaced.includes(city) || undefined}>
      <summary>Change this city</summary>
      {geography.unplaced.includes(city) && (
        <p class="muted">
          Its position isn't known, so its spot on the map and its lengths mean nothing. Move it to give it one.
        </p>
      )}
      <CityForm
        key={`${codes[city]} ${names[city]} ${geography.perEnd[city]} ${places.subarray(2 * city, 2 * city + 2)}`}
        {...{ geography, city }}
      />
    </details>
  );
}
