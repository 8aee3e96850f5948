import "@fontsource-variable/inter";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "./styles.css";
import "./dark.css";
import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { createRoot } from "react-dom/client";
import { createBrowserRouter, RouterProvider } from "react-router";
import { registerServiceWorker } from "./offline.js";
import { routes } from "./routes.js";
import { cssVariables, theme } from "./theme.js";

createRoot(document.getElementById("root") as HTMLElement).render(
  <MantineProvider theme={theme} cssVariablesResolver={cssVariables} forceColorScheme="light">
    <Notifications position="bottom-left" />
    <RouterProvider router={createBrowserRouter(routes)} />
  </MantineProvider>,
);

registerServiceWorker();
