import { ThinrouteError } from '../errors';
import { OWN_ROUTES } from '../service/own-routes';
import { serve } from '../service/serve';

serve(OWN_ROUTES).catch((error: unknown) => {
  // A bad setting gets one line. Anything else is a bug, and keeps its stack.
  console.error(error instanceof ThinrouteError ? error.message : error);
  process.exit(1);
});
