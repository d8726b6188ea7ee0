// Corrections to JupyterLite's page. tools/lite.py puts them before JupyterLite's own scripts.
"use strict"; // which keeps the functions inside this block
{
  // JupyterLite adds these stores one by one, as it needs them. On a first visit that can deadlock
  // with the reading of a notebook's picture, and the kernel never starts. So make them all first.
  function makeStores() {
    const stores = ["files", "counters", "checkpoints", "settings", "statedb", "local-forage-detect-blob-support"];
    const request = indexedDB.open(`JupyterLite Storage - ${new URL("..", location).pathname}`);
    request.onupgradeneeded = () => stores.forEach((name) => request.result.createObjectStore(name));
    request.onsuccess = () => request.result.close();
  }

  // On a phone, the list of files would leave no room for the notebook. JupyterLab opens the list
  // late in its start, so it is kept folded until the reader presses a side tab or a key.
  function foldFileList() {
    const fold = () => window.jupyterapp?.shell.leftCollapsed === false && jupyterapp.shell.collapseLeft();
    const timer = setInterval(fold, 100);
    const isTab = (event) => event.target.closest?.(".jp-SideBar");
    const release = (event) => (event.type === "keydown" || isTab(event)) && clearInterval(timer);
    for (const type of ["pointerdown", "keydown"]) addEventListener(type, release, true);
  }

  // JupyterLab marks a document as saved even if the reader typed during the save, so that text is
  // never stored. And a second save at the same time takes the first one for the work of another tab.
  function protectSaves(contextPrototype) {
    const save = contextPrototype.save;
    const running = new WeakMap();

    async function saveAndCompare(context) {
      await context.ready;
      const before = context.model.toString();
      await save.call(context);
      if (!context.isDisposed && context.model.toString() !== before) context.model.dirty = true;
    }

    contextPrototype.save = async function () {
      // If the reader cancels a save, the saves that wait for it are cancelled too.
      while (running.has(this)) await running.get(this);
      running.set(this, saveAndCompare(this).finally(() => running.delete(this)));
      await running.get(this);
    };
  }

  makeStores();
  if (matchMedia("(max-width: 760px)").matches) foldFileList();
  // The class that saves all documents can be reached only through an open document.
  const waiting = setInterval(() => {
    const context = window.jupyterapp?.shell.currentWidget?.context;
    if (!context?.save) return;
    clearInterval(waiting);
    protectSaves(Object.getPrototypeOf(context));
  }, 100);
}
