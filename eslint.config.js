import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "package/", "target"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, STYLE: "readonly", WASM_URL: "readonly", WHOLE_SCRIPT: "readonly" } } },
  { files: ["benches/**", "scripts/**", "tests/**"], languageOptions: { globals: globals.node } },
];
