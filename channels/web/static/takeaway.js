// Getting things out of the page: copying a code or an enquiry, and saving a datasheet.

import { request } from "./server.js";

const CONFIRMATION_MS = 2000;

export async function copy(button, speak) {
  const source = button.closest(".code-line, .enquiry").querySelector("[data-copied]");
  let copied = true;
  try {
    await navigator.clipboard.writeText(source.innerText.trim());
  } catch {
    // There is no clipboard API over plain HTTP, nor in a frame without the permission.
    getSelection().selectAllChildren(source);
    copied = document.execCommand("copy");
  }
  button.textContent = copied ? "Copied" : "Selected";
  speak(copied ? "Copied." : "The text is selected: copy it with your keyboard.");
  setTimeout(() => (button.textContent = "Copy"), CONFIRMATION_MS);
}

// A plain link cannot carry an access key, so with one the datasheet is fetched and saved as a file.
export async function saveDatasheet(link) {
  const response = await request(link.href);
  const file = document.createElement("a");
  file.href = URL.createObjectURL(await response.blob());
  file.download = `${link.dataset.datasheet}.html`;
  file.click();
}
