import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv/", "_build/", "**/vendor/"] },
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: {
      globals: {
        ...globals.browser,
        ASSETS: "readonly",
        BENCH: "readonly",
        CodeMirror: "readonly",
      },
    },
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      // A photograph never leaves the device, and what the reader types stays text.
      "no-restricted-globals": ["error", "fetch", "XMLHttpRequest", "WebSocket", "EventSource"],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "sendBeacon"].map((property) => ({
          property,
        })),
      ],
      // widgets/assets.py joins the modules. It knows named imports, and exports that never change.
      "no-restricted-syntax": [
        "error",
        "ImportDefaultSpecifier",
        "ImportNamespaceSpecifier",
        "ExportAllDeclaration",
        "ExportNamedDeclaration > VariableDeclaration > VariableDeclarator[id.type!=Identifier]",
        "ExportNamedDeclaration[declaration=null]",
        "ExportNamedDeclaration > VariableDeclaration[kind=let]",
      ],
    },
  },
  { files: ["spinquant_teaching/book/audit.js"], rules: { "no-restricted-properties": "off" } }, // it only reads
];
