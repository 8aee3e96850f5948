import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  root: "src/web",
  plugins: [react()],
  build: {
    outDir: "../../dist/web",
    emptyOutDir: true,
    // Inlined fonts would need data: URLs in the content security policy.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1_000,
    reportCompressedSize: false,
    rolldownOptions: {
      // The model only declares things, so pages that use a few of its helpers need not load its validators.
      treeshake: { moduleSideEffects: (id) => !/[\\/]src[\\/](model|protocol)[\\/]/.test(id) },
    },
  },
});
