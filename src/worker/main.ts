import type { Endpoint } from "comlink";
import { serve } from "./service";

// The project is typed for pages, where `self` is a Window.
serve(self as Endpoint);
