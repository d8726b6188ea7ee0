// Replaces the open page of the site by all of its pages in a row, behind a cover and a table of contents.
async ({ style, imprint }) => {
  const LONGEST_UNBROKEN = 25; // lines of code; to keep more together would leave half-empty pages
  await MathJax.startup.promise;
  const links = document.querySelectorAll(".bd-docs-nav a.reference");
  const addresses = [...new Set([...links].map((link) => link.href.split("#")[0]))];
  const prefix = (address) => `p${addresses.indexOf(address)}`;
  // The title of each part, by the address of its first page.
  const parts = new Map(
    [...document.querySelectorAll(".bd-docs-nav p.caption")].map((caption) => [
      caption.nextElementSibling.querySelector("a").href.split("#")[0],
      caption.textContent.trim(),
    ]),
  );

  const book = document.createElement("article");
  book.className = "bd-article bd-content";
  book.innerHTML = `
    <style></style>
    <header id="cover"><h1></h1><p></p></header>
    <div class="bound"><h2>Contents</h2><nav id="contents"></nav></div>`;
  book.querySelector("style").textContent = style;
  book.querySelector("h1").textContent = document.title.split(" — ").pop();
  book.querySelector("#cover p").textContent = imprint;
  // A named page can carry its chapter's title at its foot.
  const titlePages = (part, name, title) => {
    part.style.page = name;
    book.querySelector("style").append(`@page ${name} { @bottom-left { content: ${JSON.stringify(title)} } }`);
  };

  const contents = book.querySelector("#contents");
  const list = (heading) => {
    const entry = contents.appendChild(document.createElement("a"));
    entry.className = `${heading.tagName} paged`;
    entry.href = `#${heading.id}`;
    entry.innerHTML = "<span></span><span>00</span>";
    entry.firstChild.textContent = heading.textContent;
  };
  const section = (parent, level, title, id) => {
    const added = parent.appendChild(document.createElement("section"));
    added.append(Object.assign(document.createElement(level), { id, textContent: title }));
    return added;
  };
  // A link that an earlier printing fills with the number of its target's page.
  const pageOf = (href, words) => {
    const link = Object.assign(document.createElement("a"), { href, className: "paged" });
    link.append(words, Object.assign(document.createElement("span"), { textContent: "000" }));
    return link;
  };
  const back = Object.assign(document.createElement("div"), { className: "bound" });
  const solutions = section(back, "h1", "Solutions", "solutions");

  // The id of the first paragraph that has `term`, in a section or in the solutions to its problems.
  let uses = 0;
  const firstUse = (term, id) => {
    const start = book.querySelector(`[id="${id}"]`);
    if (!start) return id;
    const solved = id.endsWith("-exercises") && back.querySelector(`[id="${id.replace(/exercises$/, "solutions")}"]`);
    const blocks = [start, solved].flatMap((heading) => [...(heading ? heading.parentElement.querySelectorAll("h2, h3, p") : [])]);
    const words = term.split(",")[0].toLowerCase();
    const found = blocks.find((block) => block.textContent.replace(/\s+/g, " ").toLowerCase().includes(words));
    return found ? (found.id ||= `use-${uses++}`) : id;
  };

  for (const address of addresses) {
    const text = await (await fetch(address)).text();
    const article = new DOMParser().parseFromString(text, "text/html").querySelector("article");
    const unprinted = ".headerlink, .linked-picture, .slider, .toctree-wrapper, form, details.hide";
    article.querySelectorAll(unprinted).forEach((node) => node.remove());
    article.querySelectorAll(".dropdown").forEach((node) => node.classList.remove("dropdown"));
    for (const caption of article.querySelectorAll(".caption-below")) {
      const figure = caption.previousElementSibling;
      figure.style.breakInside = "avoid";
      figure.append(caption);
    }
    // A section can start on the page before its heading, so the heading takes its address.
    for (const heading of article.querySelectorAll("section[id] > :is(h1, h2, h3, h4)")) {
      heading.id = heading.parentElement.id;
      heading.parentElement.removeAttribute("id");
    }
    for (const cell of article.querySelectorAll("div.cell_input")) {
      if (cell.textContent.split("\n").length > LONGEST_UNBROKEN) cell.classList.add("long");
    }
    article.querySelectorAll("[id]").forEach((node) => (node.id = `${prefix(address)}-${node.id}`));
    for (const link of article.querySelectorAll("a[href]")) {
      const [target, anchor] = new URL(link.getAttribute("href"), address).href.split("#");
      if (addresses.includes(target)) link.href = `#${prefix(target)}${anchor ? `-${anchor}` : ""}`;
      else if (target.startsWith(location.origin)) link.removeAttribute("href"); // a file of the site
    }
    const opened = parts.get(address);
    if (opened) contents.appendChild(document.createElement("p")).append(opened);
    const isList = /\/(symbols|interface|references|licences|terms)\.html$/.test(address);
    article.querySelectorAll(isList ? "section > h1" : "section > h1, section > h2").forEach(list);
    const title = article.querySelector("h1").textContent;
    if (address === addresses[0]) book.querySelector("#cover").append(article.querySelector("img").cloneNode());
    const [exercises, solved] = ["exercise", "solution"].map((kind) => article.querySelectorAll(`div.${kind}`));
    if (solved.length) {
      const chapter = section(solutions, "h2", title, `${prefix(address)}-solutions`);
      solved.forEach((solution, i) => {
        const [problem, heading] = [exercises[i], solution.querySelector(".admonition-title")];
        heading.replaceChildren(...problem.querySelector(".admonition-title").cloneNode(true).childNodes);
        const pointer = pageOf(`#${solution.id}`, "Solution on page ");
        problem.appendChild(document.createElement("p")).append(pointer);
        chapter.append(solution);
      });
    }
    if (address.endsWith("/terms.html")) {
      article.querySelector("section").classList.add("terms");
      for (const link of article.querySelectorAll("li a")) {
        const term = link.closest("li").querySelector("strong").textContent;
        link.replaceWith(pageOf(`#${firstUse(term, link.hash.slice(1))}`, ""));
      }
    }
    const part = book.appendChild(document.createElement("div"));
    Object.assign(part, { id: prefix(address), className: "bound" }).append(...article.childNodes);
    titlePages(part, part.id, title);
  }

  book.append(back);
  titlePages(back, "solutions", "Solutions");
  back.querySelectorAll("h1, h2").forEach(list);

  document.body.replaceChildren(book);
  await MathJax.typesetPromise([book]);
  await Promise.all([...document.images].map((image) => image.decode()));
  await document.fonts.ready;
}
