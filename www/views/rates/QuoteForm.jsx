import { showsLengths, wordsFor } from "../../format.js";
import { editQuote } from "../../state/network.js";
import { shown } from "../../state/shown.js";
import { Button, Select } from "../../widgets/controls.jsx";
import { CityField, Form, TextField, useAttempt, useFields } from "../../widgets/forms.jsx";

/** @import { QuoteCells, ServiceCells, TableCells } from "../../../pkg/bindings.js" */

/** @param {ServiceCells} service */
export const serviceName = ({ name, carrier }) => (carrier ? `${carrier} ${name}` : name);

/**
 * Changes or deletes `quote`, or without one adds a quote. Given `ends`, it is for that link alone.
 * @param {{ tableId: number, cells: TableCells, quote?: QuoteCells, ends?: string[], onDone?: () => void }} props
 */
export function QuoteForm({ tableId, cells, quote, ends, onDone }) {
  const { geography } = shown.value;
  const names = cells.services.map(serviceName);
  const was = quote ? { ...quote, service: names[quote.service] } : null;
  const [from = "", to = ""] = ends ?? [];
  const charges = { perMonth: "", perMile: "", perEnd: "", minimum: "", oneTime: "", termMonths: "", exitPercent: "" };
  const blank = { service: names[0], from, to, ...charges };
  // A quote that is changed is no longer the one in its file.
  const { fields, setFields, bind } = useFields({ ...blank, ...was, readFrom: "", workedOut: "" });
  const { attempt, outcome } = useAttempt();
  /** @param {typeof fields | null} now */
  const save = async (now) => {
    if (await attempt(() => editQuote(tableId, { was, now }), was ? "" : "Added the quote.")) onDone?.();
  };
  return (
    <Form label={was ? "Change the quote" : "Add a quote"} onSubmit={() => save(fields)}>
      <Select
        label="Service"
        value={fields.service}
        options={names.map((name) => [name, name])}
        onChange={(service) => setFields({ ...fields, service })}
      />
      {!ends && <CityField label="From" geography={geography} {...bind("from")} />}
      {!ends && <CityField label="To" geography={geography} {...bind("to")} />}
      <TextField label="Per month" isNumber required={!fields.perMile} {...bind("perMonth")} />
      {(showsLengths.value || was?.perMile) && (
        <TextField label={`Per ${wordsFor(cells).mile}`} isNumber {...bind("perMile")} />
      )}
      <TextField label="Per end" isNumber {...bind("perEnd")} />
      {(fields.perMile || fields.minimum) && <TextField label="Minimum" isNumber {...bind("minimum")} />}
      <TextField label="Installation" isNumber {...bind("oneTime")} />
      <TextField label="Over months" isNumber placeholder="36" {...bind("termMonths")} />
      {(fields.termMonths || fields.exitPercent) && (
        <TextField label="Owed on leaving, %" isNumber placeholder="100" {...bind("exitPercent")} />
      )}
      <button type="submit">{was ? "Change" : "Add the quote"}</button>
      {was && <Button onClick={() => save(null)}>Delete the quote</Button>}
      {outcome}
    </Form>
  );
}
