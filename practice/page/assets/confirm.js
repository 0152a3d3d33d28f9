import { h, refocus } from "./dom.js";
import { rich } from "./text.js";

/** Ask a control's confirm question, if it has one. Resolves to whether to go ahead. */
export function confirmed(question) {
  if (!question) return true;
  const opener = document.activeElement;
  return new Promise((resolve) => {
    const answer = (yes) => () => dialog.close(yes ? "yes" : "");
    const onclose = () => {
      dialog.remove();
      refocus(opener);
      resolve(dialog.returnValue === "yes");
    };
    const title = question.title?.text ?? "Are you sure?";
    const dialog = h(
      "dialog.sheet.confirm",
      {
        role: "alertdialog",
        "aria-label": title,
        onclose,
        onkeydown: (event) => event.stopPropagation(),
      },
      h("header", {}, h("h2", {}, title)),
      h("div.body.prose", {}, rich(question.text.nodes)),
      h(
        "footer",
        {},
        h("button.button", { onclick: answer(false) }, question.deny?.text ?? "Cancel"),
        h(
          `button.button.${question.style ?? "primary"}`,
          { onclick: answer(true) },
          question.confirm?.text ?? "Yes",
        ),
      ),
    );
    document.body.append(dialog);
    dialog.showModal();
  });
}
