// Opens the print dialog on a PDF, without leaving the page.
import { on } from "./events.js";

function print(url) {
  document.getElementById("printer")?.remove();
  const frame = Object.assign(document.createElement("iframe"), { id: "printer", className: "unseen", title: "PDF", tabIndex: -1, src: url });
  frame.addEventListener("load", () => {
    try {
      // A refusal comes as a page, which is for reading.
      if (frame.contentDocument?.querySelector("main")) location.assign(url);
      else frame.contentWindow.print();
    } catch {
      window.open(url);
    }
  });
  document.body.append(frame);
}

// A browser with no PDF viewer has the link, or the download, instead.
if (navigator.pdfViewerEnabled) {
  document.addEventListener("print-file", ({ detail }) => print(detail.url));
  on("click", "a[data-print]", (event, link) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    print(link.href);
  });
}
