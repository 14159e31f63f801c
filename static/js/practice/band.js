// The band above the header: the latest message, a word from the coach, and the drill's controls.
import { listen, page, setText } from "../page.js";

const part = (name) => document.getElementById(`drill-${name}`);
const entries = (count) => `${count} ${count === 1 ? "entry" : "entries"}`;

function coaching({ closed, playsItself, message, wanted, missing, until }) {
  if (closed) return "This drill is over.";
  if (playsItself || !page.records) return message.notice;
  if (missing) return `Your turn: ${entries(missing)} to log.`;
  const onward = until ? "Wait for the radio, or tap Next." : "That was the last message.";
  return `${wanted ? "✓ Logged." : "Nothing to log yet."} ${onward}`;
}

listen("drill", (state) => {
  const owed = state.missed + state.missing;
  setText(part("speaker"), state.message.speaker);
  setText(part("say"), state.message.say);
  setText(part("coach"), coaching(state));
  setText(part("pause"), state.paused ? "Resume" : "Pause");
  setText(part("speed").firstElementChild, `${state.speed}×`);
  setText(part("next").firstElementChild, state.until ? "Next" : "Finish");
  setText(part("next").lastElementChild, `${state.heard} of ${state.messages}`);
  setText(part("answers").lastElementChild, owed ? `${owed} not logged` : "all logged");
  setText(part("hand-over"), state.playsItself ? "Let me take over" : "Let it play itself");
  part("pause").classList.toggle("due", state.paused);
  part("next").classList.toggle("due", !state.playsItself && !state.missing);
  part("onward").hidden = !state.closed;
});

listen("drill-unanswered", () => setText(part("coach"), "No answer from the server. The drill is waiting."));
