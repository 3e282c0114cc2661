// What every page needs beyond the theme's own scripts.
(() => {
  // The theme turns dark if any site on this host has stored that choice, but our figures are drawn
  // on white. We keep the page light, and do not change the stored choice.
  const root = document.documentElement;
  const stayLight = () => root.dataset.theme === "light" || (root.dataset.theme = "light");
  new MutationObserver(stayLight).observe(root, { attributeFilter: ["data-theme"] });
  stayLight();

  // A browser shows a notebook on disk as text, and lets a page read other files only as
  // scripts. downloads.py writes such a script beside each notebook.
  function downloadFromDisk(link) {
    window.saveNotebook = (download, text) => {
      const href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
      Object.assign(document.createElement("a"), { href, download }).click();
    };
    document.head.append(Object.assign(document.createElement("script"), { src: `${link.href}.js` }));
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]");
    // On a phone the contents are a drawer, which would stay over the chosen section.
    link?.closest("dialog")?.close();
    if (link?.matches("[download][href$='.ipynb']") && location.protocol === "file:") {
      event.preventDefault();
      downloadFromDisk(link);
    }
  });
})();
