import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "prefer-const": "error",
      // tsc knows the browser's and Node's globals, and reports unknown names.
      "no-undef": "off",
    },
  },
];
