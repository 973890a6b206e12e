// The design that a view is about: the one on show, or within the report the recommended one.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { shown } from "../../state/shown.js";

export const Subject = createContext(/** @type {import("../../state/shown.js").Shown | null} */ (null));

export const useSubject = () => useContext(Subject) ?? shown.value;
