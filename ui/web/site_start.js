// Starts the static site, or says why it cannot. It stands in each page, since a browser loads no module from a file.

{
  const notice = document.getElementById("starting") ?? document.body;
  const { code } = JSON.parse(document.getElementById("contents")?.textContent ?? "");
  if (location.protocol === "file:") {
    notice.textContent =
      "This site was opened as a file, and browsers do not let a file load the rest of it. Put its folder on any web " +
      "host. Or run “python3 -m http.server --bind 127.0.0.1” in that folder, and open http://127.0.0.1:8000.";
  } else {
    import(new URL(code, document.baseURI).href)
      .then(() => window.dormfairModules)
      .catch((error) => {
        notice.textContent = `This page could not start. Reload it, or try a newer browser. (${error.message})`;
      });
  }
}
