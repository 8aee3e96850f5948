import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  root: "src/web",
  plugins: [react()],
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    sourcemap: true,
    // Inlined fonts would need data: URLs in the content security policy.
    assetsInlineLimit: 0,
    // The largest chunk is the GraphQL explorer, which loads on demand.
    chunkSizeWarningLimit: 1_200,
    reportCompressedSize: false,
    rolldownOptions: {
      // Libraries carry directives for the React compiler, which a bundle has no use for.
      onLog: (level, log, report) => (log.code === "MODULE_LEVEL_DIRECTIVE" ? undefined : report(level, log)),
      // The model only declares things, so pages that use a few of its helpers need not load its validators.
      treeshake: {
        moduleSideEffects: (id) => !/[\\/]src[\\/](utils|model|macbeth|valuation|interview|protocol)[\\/]/.test(id),
      },
    },
  },
});
