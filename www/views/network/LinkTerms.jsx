// What can be had on one link, and the user's rules for it.
import { useState } from "preact/hooks";
import { call } from "../../engine/remote.js";
import { price, quantity, wordsFor } from "../../format.js";
import { tableOf } from "../../project/workspace.js";
import { editNetwork } from "../../state/network.js";
import { showsMs } from "../../state/routes.js";
import { shown } from "../../state/shown.js";
import { activeStanding, activeTable, workspace } from "../../state/workspace.js";
import { Button, Check } from "../../widgets/controls.jsx";
import { Form, TextField, useAttempt, useFields } from "../../widgets/forms.jsx";
import { Grid } from "../../widgets/Grid.jsx";
import { useAnswer } from "../../widgets/hooks.js";
import { PriceSums } from "../rates/PriceSums.jsx";
import { QuoteForm, serviceName } from "../rates/QuoteForm.jsx";

/** @import { Geography, Rule } from "../../../pkg/bindings.js" */
/** @import { RateTable } from "../../project/types.js" */
/** @typedef {{ geography: Geography, link: [number, number] }} Props */

/** @type {(geography: Geography, link: [number, number]) => Rule | undefined} */
export const ruleOf = ({ rules }, [a, b]) => rules.find(({ ends }) => ends[0] === a && ends[1] === b);

/** @param {Props & { table: RateTable }} props */
function Offers({ geography, link, table }) {
  const { inputs } = shown.value;
  const offers = useAnswer(() => call("linkOffers", inputs, table.rates, link), [inputs, table.rates, link.join()]);
  const [chosen, choose] = useState(/** @type {number | "new" | null} */ (null));
  const [summed, setSummed] = useState(-1);
  if (!offers) return null;
  const { cells, prices, quoted } = offers;
  const ends = link.map((city) => geography.codes[city]);
  /** @param {number} service */
  const changeButtons = (service) =>
    cells.quotes.flatMap((quote, at) =>
      quote.service === service
        ? [
            <Button
              kind="quiet"
              label={`Change the quote for ${serviceName(cells.services[service])} of ${table.name}`}
              onClick={() => choose(at)}
            >
              {cells.quotes.filter((other) => other.service === service).length > 1 && quote.termMonths
                ? `Change (${quote.termMonths} months)`
                : "Change"}
            </Button>,
            " ",
          ]
        : [],
    );
  const rows = prices.flatMap((amount, at) =>
    amount === null && !quoted[at]
      ? []
      : [
          [
            serviceName(cells.services[at]),
            amount === null ? (
              "banned"
            ) : (
              <button
                type="button"
                class="quiet"
                title="Show the sum"
                aria-expanded={summed === at}
                onClick={() => setSummed(summed === at ? -1 : at)}
              >
                {price(amount, cells.currency || undefined)}
              </button>
            ),
            quoted[at] ? changeButtons(at) : <span class="muted">by distance</span>,
          ],
        ],
  );
  const quote = typeof chosen === "number" ? cells.quotes[chosen] : undefined;
  return (
    <div class="offers">
      <h3>{table.name}</h3>
      {rows.length > 0 ? (
        <Grid label={`Prices of ${table.name}`} rows={rows} />
      ) : (
        <p class="muted">Nothing on offer here.</p>
      )}
      {summed >= 0 && <PriceSums rates={table.rates} link={link} service={summed} />}
      {(quote || chosen === "new") && (
        <QuoteForm
          key={chosen}
          tableId={table.id}
          cells={cells}
          quote={quote}
          ends={ends}
          onDone={() => choose(null)}
        />
      )}
      <Button
        kind="quiet"
        label={chosen === null ? `Add a quote to ${table.name}` : undefined}
        onClick={() => choose(chosen === null ? "new" : null)}
      >
        {chosen === null ? "Add a quote" : "Cancel"}
      </Button>
    </div>
  );
}

/** @param {Props & { rule?: Rule }} props */
function RuleForm({ geography, link, rule }) {
  const [from, to] = link.map((city) => geography.codes[city]);
  const { circuits } = wordsFor({ measure: geography.measure, length: "miles" });
  const held = rule?.held ? quantity(rule.held).replaceAll(",", "") : "";
  const { fields, bind } = useFields({ held, risks: rule?.risks.join("; ") ?? "", ms: String(rule?.ms ?? "") });
  const { attempt, outcome } = useAttempt();
  /** @param {Partial<import("../../../pkg/bindings.js").LinkRuleEdit>} changes */
  const set = (changes) => attempt(() => editNetwork("the link rule", { kind: "linkRule", from, to, ...changes }));
  // The field shows the held amount rounded, so it is sent only if the user changed it.
  const save = () =>
    set({ held: fields.held === held ? undefined : fields.held.trim() || "0", risks: fields.risks, ms: fields.ms });
  return (
    <Form label="Rules for the link" onSubmit={save}>
      <Check label="Ban this link" value={rule?.banned ?? false} onChange={(banned) => set({ banned })} />
      <TextField label={`Held ${circuits}`} isNumber placeholder="none" {...bind("held")} />
      <TextField label="Shared risks" placeholder="duct; bridge" {...bind("risks")} />
      {showsMs(geography) && <TextField label="Round trip, ms" isNumber placeholder="by length" {...bind("ms")} />}
      <button type="submit">Set</button>
      <small class="muted">Held capacity is owned or paid for already. It is used first, at no cost.</small>
      {outcome}
    </Form>
  );
}

/** Its contents are made only while it is open. @param {{ title: string, isOpenAtFirst: boolean, children: import("preact").ComponentChildren }} props */
function Fold({ title, isOpenAtFirst, children }) {
  const [isOpen, setOpen] = useState(isOpenAtFirst);
  return (
    <details open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {isOpen && children}
    </details>
  );
}

/** @param {Props} props */
export function LinkTerms({ geography, link }) {
  const table = activeTable.value;
  const tables = table.parts?.map((id) => tableOf(workspace.value, id)) ?? [table];
  const rule = ruleOf(geography, link);
  return (
    <div>
      <Fold
        title="Hold capacity, or ban it"
        isOpenAtFirst={Boolean(rule && (rule.held || rule.banned || rule.risks.length))}
      >
        <RuleForm key={`${link} ${rule?.held} ${rule?.risks} ${rule?.ms}`} {...{ geography, link, rule }} />
      </Fold>
      <Fold title="Prices here" isOpenAtFirst={activeStanding.value.traits.quotes > 0}>
        {tables.map((table) => (
          <Offers key={`${link} ${table.id}`} {...{ geography, link, table }} />
        ))}
      </Fold>
    </div>
  );
}
