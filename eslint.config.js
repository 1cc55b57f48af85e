import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/bin/", "**/obj/", "**/wwwroot/lib/", "out/", "artifacts/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, L: "readonly", signalR: "readonly", DotNet: "readonly" } },
    rules: {
      curly: "error",
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "Users' text must stay text." })),
      ],
    },
  },
];
