import { createTheme, type CSSVariablesResolver, type MantineColorsTuple } from "@mantine/core";

// Shades 7 and above of each colour are dark enough for text on white, and for white text. dark.css has their twins.
const tuple = (shades: string): MantineColorsTuple => shades.split(" ") as unknown as MantineColorsTuple;

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  headings: {
    fontWeight: "620",
    sizes: { h1: { fontSize: "1.6rem" }, h2: { fontSize: "1.15rem" }, h3: { fontSize: "1rem" } },
  },
  primaryColor: "green",
  primaryShade: 7,
  defaultRadius: "md",
  cursorType: "pointer",
  respectReducedMotion: true,
  black: "#1c2522",
  colors: {
    green: tuple("#edf7f3 #d9ede5 #b1dbca #86c7ad #5fb294 #41997a #2d8166 #1f6b55 #185644 #114134"),
    red: tuple("#fdf0ee #f9dcd7 #f2b8ae #e99183 #df6d5b #d1503c #bd3e2b #a43322 #86291b #671f14"),
    yellow: tuple("#fef7e6 #fbebc4 #f6d78c #eec055 #dfa72c #c28c14 #a0720c #805a08 #664806 #4d3604"),
    blue: tuple("#eef4fb #d9e6f6 #b3cdec #89b0df #6496d2 #447dc2 #3169ad #275893 #1f4676 #173559"),
    gray: tuple("#f7f8f7 #f0f2f1 #e5e9e7 #d8dedb #c3cbc7 #9ba6a1 #65706b #4e5854 #363e3b #222826"),
  },
  components: {
    Card: { defaultProps: { withBorder: true, padding: "lg" } },
    Badge: { defaultProps: { variant: "light", tt: "none", fw: 560, radius: "sm" } },
    Table: { defaultProps: { verticalSpacing: "xs" } },
    Modal: { defaultProps: { centered: true, closeButtonProps: { "aria-label": "Close" } } },
    Drawer: { defaultProps: { position: "right", closeButtonProps: { "aria-label": "Close" } } },
    Notification: { defaultProps: { withBorder: true, closeButtonProps: { "aria-label": "Dismiss" } } },
    Tooltip: { defaultProps: { multiline: true, maw: 320, events: { hover: true, focus: true, touch: true } } },
  },
});

export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-dimmed": "var(--mantine-color-gray-6)",
    "--mantine-color-placeholder": "var(--mantine-color-gray-6)",
    "--mantine-color-error": "var(--mantine-color-red-7)",
  },
  dark: {},
});
