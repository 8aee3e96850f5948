import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder of src may import only from the rows above its own. */
const layers = [
  ["utils"],
  ["model"],
  ["solver"],
  ["macbeth"],
  ["consensus"],
  ["valuation"],
  ["portfolio", "interview"],
  ["files", "library"],
  ["protocol"],
  ["store"],
  ["jobs"],
  ["cases"],
  ["graphql", "realtime"],
  ["server"],
  ["client"],
  ["web", "cli"],
];

/** Folders that run in a browser, with all they may import. */
const portable = {
  utils: [],
  model: ["utils"],
  interview: ["utils", "model", "macbeth", "valuation"],
  protocol: ["utils", "model"],
  client: ["utils", "model", "protocol"],
  web: ["utils", "model", "interview", "client"],
};

/** The rule for files that lie `depth` steps below src, where just that many `../` lead out of their folder. */
function boundary(folder, allowed, depth) {
  const forbidden = layers.flat().filter((other) => other !== folder && !allowed.includes(other));
  const regex = `^(\\.\\./){${depth},}(${forbidden.join("|")})/`;
  const patterns = [{ regex, message: `${folder} may import only: ${allowed.join(", ")}.` }];
  if (folder in portable) patterns.push({ regex: "^node:", message: `${folder} also runs in browsers.` });
  if (folder === "interview") {
    patterns.push({ regex: "/(macbeth|valuation)/index", message: "That loads a solver. Import the file itself." });
  }
  const files = [`src/${folder}/${"*/".repeat(depth - 1)}**/*.{ts,tsx}`];
  return { files, rules: { "no-restricted-imports": ["error", { patterns }] } };
}

const boundaries = layers.flatMap((row, index) =>
  row.flatMap((folder) => {
    const allowed = portable[folder] ?? layers.slice(0, index).flat();
    return [1, 2, 3, 4].map((depth) => boundary(folder, allowed, depth));
  }),
);

export default defineConfig(
  { ignores: ["dist", "data", "coverage", "test/fixtures", "src/web/api/schema.d.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ["error", "smart"],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": ["error", { checksVoidReturn: { attributes: false } }],
      "@typescript-eslint/no-unsafe-argument": "error",
      "@typescript-eslint/no-unsafe-assignment": "error",
      "@typescript-eslint/no-unsafe-member-access": "error",
      "@typescript-eslint/no-unsafe-return": "error",
      "@typescript-eslint/switch-exhaustiveness-check": "error",
    },
  },
  {
    files: ["src/web/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  { files: ["test/**"], rules: { "@typescript-eslint/no-explicit-any": "off" } },
  ...boundaries,
);
