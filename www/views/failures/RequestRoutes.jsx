import { levelOf, protect } from "../../state/protection.js";
import { backupOf, codesOf, routeOf } from "../../state/routes.js";
import { Select } from "../../widgets/controls.jsx";
import { LEVELS } from "../parts/failureWords.js";

/** @import { Geography } from "../../../pkg/bindings.js" */

/**
 * A request's routes, each with the line that the map draws it in. Its protection is offered once any request has some.
 * @param {{ geography: Geography, routes: Uint32Array, request: number }} props
 */
export function RequestRoutes({ geography, routes, request }) {
  const route = codesOf(geography, routeOf(routes, request));
  const backup = codesOf(geography, backupOf(geography, routes, request));
  return (
    <>
      {backup ? (
        <dl class="legs">
          <dt>Working route</dt>
          <dd class="route">{route}</dd>
          <dt class="dashed">Backup</dt>
          <dd class="route">{backup}</dd>
        </dl>
      ) : (
        <p class="route">{route}</p>
      )}
      {geography.requestProtection.length > 0 && (
        <Select
          label="Protection"
          value={levelOf(geography, request)}
          options={LEVELS}
          onChange={(level) => protect(level, { requests: [request] })}
        />
      )}
    </>
  );
}
