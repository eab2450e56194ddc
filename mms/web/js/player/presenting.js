// Present: the player fills the screen, and its controls show only while the pointer moves.

export class Presenter {
  #root;
  #changed;
  #doze = 0;

  /** @param {HTMLElement} root @param {() => void} changed */
  constructor(root, changed) {
    this.#root = root;
    this.#changed = changed;
    document.addEventListener("fullscreenchange", () => !document.fullscreenElement && this.on && this.set(false));
    root.addEventListener("pointermove", (event) => this.on && (event.movementX || event.movementY) && this.#wake());
    root.addEventListener("touchstart", () => this.on && this.#wake(), { passive: true });
  }

  get on() {
    return this.#root.classList.contains("mms-present");
  }

  /** @param {boolean} on */
  set(on) {
    this.#root.classList.toggle("mms-present", on);
    // Where full screen is refused, as on some phones, the player still fills the window.
    if (on) this.#root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.#changed();
  }

  #wake() {
    this.#root.classList.add("mms-awake");
    clearTimeout(this.#doze);
    this.#doze = setTimeout(() => this.#root.classList.remove("mms-awake"), 2000);
  }
}
