/** Give an element the colours of figures/theme.py. @param {HTMLElement} node @param {Lesson} lesson @param {string} theme */
export function applyTheme(node, lesson, theme) {
  node.dataset.theme = theme;
  for (const [name, code] of Object.entries(lesson.palettes[theme])) node.style.setProperty(`--${name}`, code);
}
