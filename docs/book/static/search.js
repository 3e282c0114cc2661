// Make each search result quote the visible text, and open its page at the words that were asked for.
(() => {
  // KaTeX writes each formula three times, once as TeX. A search result should quote it once.
  const NOT_TEXT = "annotation, .katex-html, .onlyprint, .downloads, .counterpart, noscript";
  const BLOCKS = "p, li, td, th, pre, dt, h1, h2, h3, h4";
  const parameters = new URLSearchParams(location.search);

  // A term such as "L-curve" is one word, as in the index that search.py makes.
  const WORDS = /\p{L}-\p{L}{2,}|[\p{L}\p{N}_]+/gu;

  // This replaces Sphinx's own function. A single Latin letter is on nearly every page, and Sphinx
  // would mark it inside other words, so it counts only if the query has no other word.
  window.splitQuery = (query) => {
    const words = query.match(WORDS) ?? [];
    const others = words.filter((word) => !/^[a-z]$/i.test(word));
    return others.length ? others : words;
  };

  function prepareResults(results) {
    // A page opened from disk may not read other pages, so there the results have no excerpts.
    DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = location.protocol !== "file:";
    const toText = Search.htmlToText;
    Search.htmlToText = (html, anchor) => {
      const page = new DOMParser().parseFromString(html, "text/html");
      page.querySelectorAll(NOT_TEXT).forEach((element) => element.remove());
      return toText(page.documentElement.outerHTML, anchor);
    };
    new MutationObserver(() => {
      for (const link of results.querySelectorAll("a:not([href*='#'], [href*='?'])")) {
        link.search = new URLSearchParams({ find: parameters.get("q") });
      }
    }).observe(results, { childList: true, subtree: true });
  }

  // Mark the words in the first paragraph, cell or heading that has the most of them, and scroll there.
  // Like the search itself, this compares the stems of words.
  function showWords(query) {
    const stemmer = new Stemmer();
    const stems = splitQuery(query.toLowerCase())
      .filter((word) => !stopwords.has(word)).map((word) => stemmer.stemWord(word));
    const hitsByBlock = new Map();
    const walker = document.createTreeWalker(document.querySelector("article"), NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode, block = node.parentElement.closest(BLOCKS);
      if (!block || node.parentElement.closest(`${NOT_TEXT}, .katex`)) continue;
      for (const { 0: word, index } of node.data.matchAll(WORDS)) {
        const stem = stemmer.stemWord(word.toLowerCase());
        const asked = stems.find((each) => (each.length > 2 ? stem.includes(each) : stem === each));
        if (!asked) continue;
        const range = new Range();
        range.setStart(node, index);
        range.setEnd(node, index + word.length);
        hitsByBlock.set(block, [...(hitsByBlock.get(block) ?? []), { asked, range }]);
      }
    }
    const count = (hits) => new Set(hits.map(({ asked }) => asked)).size;
    const best = [...hitsByBlock.values()].reduce((one, other) => (count(other) > count(one) ? other : one), []);
    for (const { range } of best.reverse()) range.surroundContents(document.createElement("mark"));
    const first = document.querySelector("article mark");
    first?.closest("details")?.setAttribute("open", "");
    // After Back or a reload, the browser returns to the place that the reader had reached.
    if (performance.getEntriesByType("navigation")[0].type === "navigate") {
      first?.scrollIntoView({ block: "center", behavior: "instant" });
    }
  }

  document.addEventListener("DOMContentLoaded", () => {
    if (DOCUMENTATION_OPTIONS.pagename === "search") prepareResults(document.getElementById("search-results"));
  });
  addEventListener("load", () => parameters.has("find") && showWords(parameters.get("find")));
})();
