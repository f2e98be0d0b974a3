// Streamlit holds back, or drops, what was typed last in two of its widgets. This hands it over in time.
(() => {
  if (window.wardplanForms) return;
  window.wardplanForms = true;
  const listen = (type, hear) => window.addEventListener(type, hear, true);

  // A list forgets what was typed in it unless Enter follows. Leaving it takes that text, and never a guess.
  let typedIn = null;
  let arrowed = false;

  function takeTyped() {
    const box = typedIn;
    typedIn = null;
    const text = box?.isConnected ? box.value.trim().toLowerCase() : "";
    const list = text && document.getElementById(box.getAttribute("aria-controls"));
    if (!list) return;
    const options = [...list.querySelectorAll("[role=option]:not([aria-selected=true])")];
    const chosen =
      (arrowed && document.getElementById(box.getAttribute("aria-activedescendant"))) ||
      options.find((option) => option.textContent.toLowerCase() === text) ||
      options.find((option) => option.dataset.key === "__creatable__");
    chosen?.click();
  }

  listen("input", ({ target }) => {
    typedIn = target.matches("[role=combobox]") ? target : null;
    arrowed = false;
  });
  listen("keydown", ({ key, isTrusted }) => {
    if (!isTrusted) return;
    if (key === "Tab") takeTyped();
    else if (key === "Enter" || key === "Escape") typedIn = null;
    else if (key === "ArrowDown" || key === "ArrowUp") arrowed = true;
  });
  listen("pointerdown", ({ target }) => {
    if (target.closest("[role=listbox]")) typedIn = null;
    else if (!typedIn?.closest(".stSelectbox, .stMultiSelect")?.contains(target)) takeTyped();
  });

  // A list that takes several names would stay open after each, over the rest of its form.
  // Tab closes it, and one that does not bubble leaves the focus where it is.
  listen("click", ({ target }) => {
    if (!target.closest("[role=option]")) return;
    const box = document.querySelector("[class*=st-key-several-] input[aria-expanded=true]");
    setTimeout(() => box?.dispatchEvent(new KeyboardEvent("keydown", { key: "Tab" })));
  });

  // A table sends its edits 150 ms after the last one, so a click that follows sooner waits for them.
  const WAIT = 250;
  const CELL_EDITOR = ".gdg-clip-region";
  const TABLE = `.stDataFrame, ${CELL_EDITOR}, .click-outside-ignore`;
  let touched = -Infinity;

  for (const type of ["keydown", "paste", "cut", "pointerup"]) {
    listen(type, ({ target }) => {
      if (target.closest?.(TABLE)) touched = performance.now();
    });
  }
  listen("pointerdown", () => {
    if (document.querySelector(CELL_EDITOR)) touched = performance.now();
  });
  listen("click", (event) => {
    const button = event.target.closest(".stButton button, .stButtonGroup button");
    const left = touched + WAIT - performance.now();
    if (!button || left <= 0 || !event.isTrusted) return;
    event.stopImmediatePropagation();
    setTimeout(() => button.isConnected && button.click(), left);
  });
})();
