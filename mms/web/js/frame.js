// What Streamlit's frame shows but does not announce.

import { part } from "./dom.js";

export function appTheme() {
  return getComputedStyle(part(document, ".stApp")).colorScheme.includes("dark") ? "dark" : "light";
}

export function appConnected() {
  return part(document, ".stApp").dataset.testConnectionState === "CONNECTED";
}

/** Streamlit's own menu is the only way to change its theme. @param {string} theme */
export async function switchAppTheme(theme) {
  const menu = part(document, '[data-testid="stMainMenu"] button');
  const entry = `[data-testid="stMainMenuItem-theme-${theme}" i]`;
  const focused = document.activeElement;
  menu.click();
  for (let frame = 0; frame < 60 && !document.querySelector(entry); frame++) await new Promise(requestAnimationFrame);
  part(document, entry).click();
  await new Promise(requestAnimationFrame);
  if (menu.ariaExpanded === "true") menu.click();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
}
