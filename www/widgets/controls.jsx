// The small controls that every view uses.
import { useEffect, useRef, useState } from "preact/hooks";

/** @import { ComponentChildren } from "preact" */

/**
 * A disabled button stays focusable, so that a keyboard user keeps their place while a job runs.
 * @param {{ onClick: () => unknown, children: ComponentChildren, kind?: "primary" | "quiet", disabled?: boolean, label?: string }} props
 */
export function Button({ onClick, children, kind, disabled, label }) {
  return (
    <button
      type="button"
      class={kind}
      aria-disabled={disabled}
      aria-label={label}
      title={label}
      onClick={() => disabled || onClick()}
    >
      {children}
    </button>
  );
}

/**
 * @template T
 * @param {{ label: string, value: T, options: [value: NoInfer<T>, text: string][], onChange: (value: T) => void }} props
 */
export function Select({ label, value, options, onChange }) {
  return (
    <label class="field">
      <span>{label}</span>
      <select
        aria-label={label}
        value={options.findIndex(([other]) => other === value)}
        onChange={(event) => onChange(options[Number(event.currentTarget.value)][0])}
      >
        {options.map(([, text], at) => (
          <option value={at}>{text}</option>
        ))}
      </select>
    </label>
  );
}

/**
 * A number within bounds. Anything else is marked, and the last good value stays in force.
 * @param {{ label: string, value: number | null, min: number, max: number, whole?: boolean, hint?: string, onChange: (value: number) => void, blank?: [text: string, onBlank: () => void] }} props
 */
export function NumberField({ label, value, min, max, whole, hint, onChange, blank }) {
  const [typed, setTyped] = useState(/** @type {{ text: string, isBad: boolean } | null} */ (null));
  /** @param {string} text */
  const enter = (text) => {
    const [isBlank, number] = [text.trim() === "", Number(text)];
    const isBad = isBlank ? !blank : !(number >= min && number <= max) || (whole === true && !Number.isInteger(number));
    setTyped({ text, isBad });
    if (!isBad && isBlank) blank?.[1]();
    else if (!isBad) onChange(number);
  };
  return (
    <label class="field number" title={hint}>
      <span>{label}</span>
      <input
        inputMode={min < 0 ? "text" : "decimal"}
        value={typed?.text ?? value ?? ""}
        placeholder={blank?.[0]}
        aria-label={label}
        aria-invalid={typed?.isBad}
        onInput={(event) => enter(event.currentTarget.value)}
        onBlur={() => setTyped(null)}
      />
      {typed?.isBad && (
        <small class="fault" role="alert">
          Enter a {whole ? "whole " : ""}number from {min.toLocaleString("en-US")} to {max.toLocaleString("en-US")}.
        </small>
      )}
    </label>
  );
}

/**
 * `name` is for a screen reader, where the label alone wouldn't say enough.
 * @param {{ label: string, name?: string, hint?: string, value: boolean, onChange: (value: boolean) => void }} props
 */
export const Check = ({ label, name, hint, value, onChange }) => (
  <label class="check" title={hint}>
    <input
      type="checkbox"
      aria-label={name}
      checked={value}
      onChange={(event) => onChange(event.currentTarget.checked)}
    />
    {label}
  </label>
);

/**
 * One of a few views.
 * @template {string} T
 * @param {{ label: string, value: T, options: readonly T[], onChange: (value: T) => void }} props
 */
export function Switch({ label, value, options, onChange }) {
  return (
    <fieldset class="switch" aria-label={label}>
      {options.map((option) => (
        <button type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {option}
        </button>
      ))}
    </fieldset>
  );
}

/** A button that opens a list of buttons. @param {{ label: string, children: ComponentChildren }} props */
export function Menu({ label, children }) {
  const [isOpen, setOpen] = useState(false);
  const opener = useRef(/** @type {HTMLButtonElement | null} */ (null));
  useEffect(() => {
    if (!isOpen) return;
    const listening = new AbortController();
    /** @param {Event} event */
    const close = ({ target }) => {
      if (target === opener.current) return;
      if (opener.current?.parentElement?.contains(document.activeElement)) opener.current.focus();
      setOpen(false);
    };
    addEventListener("click", close, listening);
    addEventListener("keydown", (event) => event.key === "Escape" && close(new Event("escape")), listening);
    return () => listening.abort();
  }, [isOpen]);
  return (
    <div class="menu">
      <button type="button" ref={opener} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {label}
      </button>
      {isOpen && <div class="menu-list">{children}</div>}
    </div>
  );
}

/** @param {{ colour: string, children: ComponentChildren }} props */
export const Swatch = ({ colour, children }) => (
  <span class="swatch">
    <i style={{ background: colour }} />
    {children}
  </span>
);

/** @param {{ when: boolean, study?: { setAside?: string }, children: ComponentChildren }} props */
export const OutOfDate = ({ when, study, children }) =>
  when ? (
    <p class="out-of-date">
      <strong>Out of date.</strong> {children} {study?.setAside && `For these figures, ${study.setAside}`}
    </p>
  ) : null;
