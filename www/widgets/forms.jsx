// Small forms whose changes take effect when they are submitted, and may be refused.
import { useId, useState } from "preact/hooks";
import { messageOf } from "../state/notices.js";
import { upTo } from "../state/routes.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Geography } from "../../pkg/bindings.js" */

const MOST_SUGGESTIONS = 12;

/** `attempt` runs a change, and `outcome` then says that it was made, or why not. */
export function useAttempt() {
  const [said, setSaid] = useState({ text: "", isFault: false });
  /** @type {(change: () => Promise<unknown>, done?: string) => Promise<boolean>} */
  const attempt = async (change, done = "") => {
    try {
      await change();
      setSaid({ text: done, isFault: false });
      return true;
    } catch (error) {
      setSaid({ text: `${messageOf(error)}.`, isFault: true });
      return false;
    }
  };
  const outcome = said.text && (
    <span class={said.isFault ? "fault" : "muted"} role={said.isFault ? "alert" : "status"}>
      {said.text}
    </span>
  );
  return { attempt, outcome };
}

/**
 * The texts of a form's fields, and the props that bind a field to one.
 * @template {Record<string, string>} Texts
 * @param {Texts} initial
 */
export function useFields(initial) {
  const [fields, setFields] = useState(initial);
  /** @param {keyof Texts} name */
  const bind = (name) => ({
    value: /** @type {string} */ (fields[name]),
    onInput: (/** @type {string} */ text) => setFields((old) => ({ ...old, [name]: text })),
  });
  return { fields, setFields, bind };
}

/** @param {{ label: string, onSubmit: () => unknown, children: ComponentChildren }} props */
export const Form = ({ label, onSubmit, children }) => (
  <form
    class="row small-form"
    aria-label={label}
    onSubmit={(event) => {
      event.preventDefault();
      onSubmit();
    }}
  >
    {children}
  </form>
);

/** @param {{ label: string, value: string, onInput: (text: string) => void, isNumber?: boolean, required?: boolean, placeholder?: string, list?: string }} props */
export const TextField = ({ label, onInput, isNumber, ...input }) => (
  <label class={isNumber ? "field inline number" : "field inline"}>
    <span>{label}</span>
    <input type="text" {...input} onInput={(event) => onInput(event.currentTarget.value)} />
  </label>
);

/** @param {{ label: string, geography: Geography, value: string, onInput: (text: string) => void }} props */
export function CityField({ geography: { codes, names }, ...field }) {
  const list = useId();
  const typed = field.value.trim().toLowerCase();
  const matches = upTo(codes.length).filter((city) =>
    [codes[city], names[city]].some((text) => text.toLowerCase().startsWith(typed)),
  );
  return (
    <>
      <TextField {...field} required list={list} placeholder="code or name" />
      <datalist id={list}>
        {matches.slice(0, MOST_SUGGESTIONS).map((city) => (
          <option value={codes[city]} label={names[city]} />
        ))}
      </datalist>
    </>
  );
}
