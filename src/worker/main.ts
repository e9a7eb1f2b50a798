import { serve } from "./service";

serve(self);
