/**
 * The preview of a table that is being loaded. Python draws it; this hands back each role that is chosen.
 * @typedef {{html: string, chosen: [string, string][]}} Preview
 * @param {{data: Preview, parentElement: ShadowRoot, setStateValue: (name: string, value: unknown) => void}} component
 */
export default function showRoles({ data, parentElement, setStateValue }) {
  const box = /** @type {HTMLElement & {chosen?: [string, string][]}} */ (parentElement.querySelector(".roles"));
  const focused = parentElement.activeElement?.getAttribute("name");
  // A choice made while Python was still answering the one before must not be forgotten.
  const chosen = box.chosen ?? data.chosen;
  box.chosen = chosen;
  box.innerHTML = data.html;
  for (const select of box.querySelectorAll("select")) {
    if (select.name === focused) select.focus({ preventScroll: true });
    select.onchange = () => {
      chosen.push([select.name, select.value]);
      setStateValue("chosen", [...chosen]);
    };
  }
}
