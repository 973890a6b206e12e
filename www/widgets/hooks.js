import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { complain } from "../state/notices.js";

/**
 * The latest answer to a question, which is asked again whenever `inputs` change. The answer before stays until the
 * next one comes, so an answer should carry whatever it was asked about.
 * @template T
 * @param {() => Promise<T> | null} question
 * @param {unknown[]} inputs
 */
export function useAnswer(question, inputs) {
  const [answer, setAnswer] = useState(/** @type {T | null} */ (null));
  useEffect(() => {
    let wanted = true;
    Promise.resolve(question()).then((value) => wanted && setAnswer(value), complain);
    return () => {
      wanted = false;
    };
  }, inputs);
  return answer;
}

/** A ref for an element, and that element's size as it changes. */
export function useSize() {
  const ref = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = /** @type {HTMLDivElement} */ (ref.current);
    const measure = () => setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
  return { ref, ...size };
}
