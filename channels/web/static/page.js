// The conversation. The server sends each part of the page as escaped HTML; this puts it in place.

import "./batch.js";
import { recall, remember } from "./memory.js";
import { post } from "./server.js";
import { copy, saveDatasheet } from "./takeaway.js";

const PARTS = ["log", "question", "result", "facts"];
const BARE_NUMBER = /^-?[\d.,]+([ -]\d+)?(\/\d+)?$/;
const EXPIRED = "That conversation has expired. Please start again with the motor's data.";

const byId = (id) => document.getElementById(id);
const message = byId("message");
let askedUnit = "";
let busy = false;

function speak(text) {
  byId("spoken").textContent = text;
}

function withUnit(text, unit) {
  return unit && BARE_NUMBER.test(text) ? `${text} ${unit}` : text;
}

function show(view) {
  remember("conversation", view?.conversation_id ?? null);
  for (const part of PARTS) byId(part).innerHTML = view?.[part] ?? "";
  askedUnit = view?.unit ?? "";
  message.placeholder = askedUnit ? `Type here, in ${askedUnit === "in" ? "inches" : askedUnit}` : "Type here";
  document.body.classList.toggle("talking", Boolean(view));
  document.body.classList.toggle("has-result", Boolean(view?.result));
  byId("start-over").hidden = !view;
  showUnits(view?.imperial ?? recall("units") === "inch");
  fitLatestTurn();
}

// Earlier turns scroll away, but the latest is never cut off: its warnings come last.
function fitLatestTurn() {
  const log = byId("log");
  log.style.minHeight = `${log.lastElementChild?.offsetHeight ?? 0}px`;
  log.scrollTop = log.scrollHeight;
}

function showUnits(imperial) {
  byId("units").querySelector(`[value=${imperial ? "inch" : "metric"}]`).checked = true;
}

// One request at a time. On a failure the page stays as it was, and the reason appears in `problem`.
async function exchange(path, body = {}, problem = byId("problem")) {
  if (busy) return false;
  busy = true;
  document.body.classList.add("busy");
  byId("problem").textContent = problem.textContent = "";
  const units = recall("units");
  try {
    const known = { conversation_id: recall("conversation"), imperial: units && units === "inch" };
    const response = await post(path, { ...known, ...body });
    show(response.status === 204 ? null : await response.json());
    return true;
  } catch (error) {
    if (error.status !== 404) {
      problem.textContent = error.message;
      return false;
    }
    show(null);
    if (path === "page/forget") return true;
    byId("problem").textContent = EXPIRED;
    return false;
  } finally {
    busy = false;
    document.body.classList.remove("busy");
  }
}

function speakAnswer() {
  const answer = byId("log").lastElementChild.querySelector(".answer");
  speak(`${answer.innerText} ${byId("prompt")?.innerText ?? ""}`);
}

async function say(text) {
  const answered = await exchange("page/ask", { text });
  if (answered) {
    speakAnswer();
    byId("composer").scrollIntoView({ block: "nearest" });
    const turn = byId("log").lastElementChild;
    if (turn.getBoundingClientRect().top < -1) turn.scrollIntoView();
  }
  return answered;
}

function setDraft(text) {
  message.value = text;
  remember("draft", text || null);
}

async function sendMessage(event) {
  event.preventDefault();
  const typed = message.value;
  if (!typed.trim() || !(await say(withUnit(typed.trim(), askedUnit)))) return;
  if (message.value.startsWith(typed)) setDraft(message.value.slice(typed.length));
}

async function changeFact(event) {
  event.preventDefault();
  const form = event.target;
  const field = form.parentElement.dataset.field;
  const typed = withUnit(form.elements.value.value.trim(), form.dataset.unit);
  const value = event.submitter?.name === "remove" ? null : typed;
  if (!(await exchange("page/change", { field, value }, form.querySelector(".problem")))) return;
  speakAnswer();
  const facts = byId("facts");
  (facts.querySelector(`:scope > [data-field=${field}] summary`) ?? facts.querySelector("summary"))?.focus();
}

async function click(event) {
  const target = event.target.closest("button, a");
  if (!target) return;
  if ("say" in target.dataset) {
    if (await say(target.dataset.say)) (byId("prompt") ?? byId("log")).focus({ preventScroll: true });
  } else if ("copy" in target.dataset) {
    await copy(target, speak);
  } else if ("showResult" in target.dataset) {
    byId("result").focus();
    byId("result").scrollIntoView();
  } else if ("datasheet" in target.dataset && recall("key")) {
    event.preventDefault();
    await saveDatasheet(target).catch((error) => (byId("problem").textContent = error.message));
  }
}

async function restore() {
  return !recall("conversation") || exchange("page/show");
}

document.addEventListener("click", click);
byId("composer").addEventListener("submit", sendMessage);
byId("facts").addEventListener("submit", changeFact);

message.addEventListener("input", () => remember("draft", message.value));
message.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && !event.shiftKey && !event.isComposing) sendMessage(event);
});

byId("facts").addEventListener("keydown", (event) => {
  const fact = event.target.closest(".fact");
  if (event.key !== "Escape" || !fact) return;
  fact.open = false;
  fact.querySelector("summary").focus();
});

byId("units").addEventListener("change", async (event) => {
  const earlier = recall("units");
  remember("units", event.target.value);
  if (await restore()) return;
  remember("units", earlier);
  showUnits(event.target.value !== "inch");
});

byId("start-over").addEventListener("click", async () => {
  if (!(await exchange("page/forget"))) return;
  setDraft("");
  speak("The conversation is deleted.");
  message.focus();
});

document.addEventListener("key-needed", () => {
  byId("key-form").hidden = false;
  byId("key").focus();
});

byId("key-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  remember("key", byId("key").value.trim());
  event.target.reset();
  event.target.hidden = true;
  byId("problem").textContent = "";
  message.focus();
  if (await restore()) byId("composer").requestSubmit();
});

message.value = recall("draft") ?? "";
showUnits(recall("units") === "inch");
restore();
