// The upload of a motor list: the report of how it was read, and the answered file to download.

import { request } from "./server.js";

const form = document.getElementById("batch-form");
const problem = document.getElementById("batch-problem");
const report = document.getElementById("batch-report");

function offer(answered, uploadedName) {
  const bytes = Uint8Array.from(atob(answered.content), (character) => character.charCodeAt(0));
  const link = report.querySelector("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = `${uploadedName.replace(/\.[^.]*$/, "")}-answered${answered.suffix}`;
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (form.ariaBusy) return;
  const [file] = document.getElementById("batch-file").files;
  const earlier = report.querySelector("a");
  if (earlier) URL.revokeObjectURL(earlier.href);
  problem.textContent = report.textContent = "";
  if (file.size > Number(form.dataset.maxBytes)) {
    problem.textContent = `The file is over the limit of ${form.dataset.maxBytes / 1e6} MB. Split it up.`;
    return;
  }
  form.ariaBusy = "true";
  report.textContent = `Answering ${file.name}…`;
  try {
    const answered = await (await request("page/batch", { method: "POST", body: file })).json();
    report.innerHTML = answered.report;
    offer(answered, file.name);
  } catch (error) {
    report.textContent = "";
    problem.textContent = error.message;
  } finally {
    form.ariaBusy = null;
  }
});
