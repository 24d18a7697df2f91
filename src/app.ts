import { RESOURCES } from '../routes/resources';
import { MANIFEST } from './manifest';
import { defineService } from './service';
import type { Definition } from './service/definition';

const { name, version, description, license } = MANIFEST;

const definition = {
  name,
  version,
  description,
  license,
  // A getter, because a bundle may have no `__filename`.
  get file() {
    return __filename;
  },
  resources: RESOURCES,
  // An error message may quote a request, and INI files contain passwords.
  logErrorMessages: false,
  isSelfContained: true,
} satisfies Definition;

export const service = defineService(definition);
