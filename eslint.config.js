import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist", "package/", "target"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, RELEASE: "readonly", STYLE: "readonly", SHIPPED: "readonly", WASM_AS_BASE64: "readonly", WASM_BYTES: "readonly", WHOLE_SCRIPT: "readonly" } } },
  { files: ["benches/**", "scripts/**", "tests/**"], languageOptions: { globals: globals.node } },
];
