// Calls to the server. Every failure becomes a Refusal whose message can be shown as it is.

import { recall } from "./memory.js";

const PATIENCE_MS = 120_000;

export class Refusal extends Error {
  constructor(message, status = 0) {
    super(message);
    this.status = status;
  }
}

export async function request(path, options = {}) {
  const key = recall("key");
  let response;
  try {
    response = await fetch(path, {
      ...options,
      headers: key ? { Authorization: `Bearer ${key}` } : {},
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
  } catch {
    throw new Refusal("The server could not be reached. Nothing you entered is lost: please try again.");
  }
  if (response.ok) return response;
  if (response.status === 401) {
    document.dispatchEvent(new Event("key-needed"));
    throw new Refusal(key ? "That access key was not accepted." : "This server needs an access key.", 401);
  }
  const body = await response.json().catch(() => null);
  const message = body?.error?.message ?? `The server answered ${response.status}. Please try again.`;
  throw new Refusal(message[0].toUpperCase() + message.slice(1), response.status);
}

export function post(path, body) {
  return request(path, { method: "POST", body: JSON.stringify(body) });
}
