// Hands the app's player one step of an edited run, while Python is still describing the rest (see ui/player.py).

/** @param {{data: Uint8Array}} component */
export default function mountGlimpse({ data }) {
  const detail = JSON.parse(new TextDecoder().decode(data));
  if (detail) document.dispatchEvent(new CustomEvent("mms-glimpse", { detail }));
}
