// The two questions that a planner has of price lists.
import { useState } from "preact/hooks";
import { Switch } from "../../widgets/controls.jsx";
import { Asks } from "./Asks.jsx";
import { WhichCarrier } from "./WhichCarrier.jsx";

const TOPICS = { "Which carrier, where?": WhichCarrier, "What should I ask for?": Asks };

export function Carriers() {
  const names = /** @type {(keyof typeof TOPICS)[]} */ (Object.keys(TOPICS));
  const [topic, setTopic] = useState(names[0]);
  const Topic = TOPICS[topic];
  return <Topic topics={<Switch label="Topic" value={topic} options={names} onChange={setTopic} />} />;
}
