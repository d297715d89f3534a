import js from "@eslint/js";
import globals from "globals";

// These scripts are older than this check.
const unchecked = [
  "base", "chances", "explorer", "export", "histogram", "network", "panels", "plotly_engine", "replay", "streamlit",
  "vis_engine",
];

export default [
  { ignores: [".venv/", ...unchecked.map((name) => `dpcolor/viewer/web/${name}.js`)] },
  js.configs.recommended,
  { files: ["dpcolor/**/*.js"], languageOptions: { globals: globals.browser } },
];
