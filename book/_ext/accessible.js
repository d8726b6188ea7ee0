// Corrects the theme's markup for readers who use a keyboard, speech input or a screen reader.

{
  // A control's name must contain its visible label, since speech input calls it by that.
  const labelled = ".search-button-field, .theme-switch-button, details.hide > summary";
  for (const control of document.querySelectorAll(labelled)) control.removeAttribute("aria-label");
  for (const button of document.querySelectorAll(".theme-switch-button")) {
    const name = document.createElement("span");
    button.prepend(Object.assign(name, { className: "visually-hidden", textContent: "Colour theme: " }));
  }

  // A box that scrolls must take the focus, or the arrow keys cannot scroll it.
  const main = document.querySelector("main");
  const boxes = "div.math, div.math mjx-container, .text_html, div.solution section > :is(p, ul), div.solution pre";
  let timer;
  const update = () => {
    for (const box of main.querySelectorAll(boxes)) {
      const scrolls = box.scrollWidth > box.clientWidth && getComputedStyle(box).overflowX !== "visible";
      if (scrolls) box.tabIndex = 0;
    }
  };
  const updateSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(update, 200);
  };
  new ResizeObserver(updateSoon).observe(main);

  // The theme turns the page on an arrow key.
  main.addEventListener("keydown", (event) => {
    const box = event.target;
    if (event.key?.startsWith("Arrow") && box.scrollWidth > box.clientWidth) event.stopPropagation();
  });
}
