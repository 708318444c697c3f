// The browser's side of upload.py: it sends a piece of the file each time the kernel asks.

const PIECE = 1 << 19; // bytes

/** @param {WidgetContext<{ accept: string, description: string }>} context */
function render({ model, el }) {
  const button = document.createElement("button");
  button.className = "jupyter-widgets jupyter-button widget-button";
  const input = document.createElement("input");
  Object.assign(input, { type: "file", accept: model.get("accept") });
  input.style.display = "none"; // some notebooks' styles override the attribute "hidden"
  el.append(button, input);

  let file = new File([], "");
  let transfer = "";
  const label = (text = model.get("description")) => (button.textContent = text);

  /** @param {number} offset */
  function send(offset) {
    const message = { transfer, offset, name: file.name, size: file.size };
    label(`Sending… ${Math.floor((100 * offset) / (file.size || 1))}%`);
    const piece = file.slice(offset, offset + PIECE);
    piece.arrayBuffer().then(
      (bytes) => model.send(message, undefined, [bytes]),
      () => label("The file could not be read. Choose it again"),
    );
  }

  button.addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    if (!input.files?.length) return;
    [file, transfer] = [input.files[0], String(Math.random())];
    input.value = ""; // so that the same file can be chosen twice
    send(0);
  });
  model.on("msg:custom", (message) => {
    if (message.transfer !== transfer) return;
    if (message.next) send(message.next);
    else label();
  });
  label();
}

export default { render };
