import type { Studio } from '../studio/studio';

const JSON_TYPE = 'application/json';

const reply = (description: string): object => ({
  description,
  content: { [JSON_TYPE]: { schema: { $ref: '#/components/schemas/Reply' } } },
});

const COMMAND_RESPONSES = {
  200: reply('Done. A command that answers does so in a further field.'),
  400: reply('The body is wrong, in `field`.'),
  401: reply('The token is missing or not known.'),
  403: reply('The token does not allow it, or it is not allowed from afar.'),
  409: reply('It cannot be done as things are.'),
};

const REPLY = {
  type: 'object',
  required: ['problem'],
  properties: { problem: { type: ['string', 'null'] }, field: { type: 'string' } },
};

export interface Described {
  about: string;
  type: string;
  isOpen?: boolean;
}

/** From the command table and the table of readings. */
export function openApiDocument(studio: Studio, readings: Record<string, Described>): object {
  const commands = studio.offeredRemotely().map(({ name, about, reach, body }) => {
    const requestBody = body && { requestBody: { required: true, content: { [JSON_TYPE]: { schema: body } } } };
    const post = { operationId: name, summary: about, tags: [reach], ...requestBody, responses: COMMAND_RESPONSES };
    return [`/api/v1/commands/${name}`, { post }];
  });
  const others = Object.entries(readings).map(([route, { about, type, isOpen }]) => {
    const responses = { 200: { description: about, content: { [type]: {} } } };
    return [route, { get: { summary: about, ...(isOpen && { security: [] }), responses } }];
  });
  return {
    openapi: '3.1.0',
    info: {
      title: 'Skywave',
      version: SKYWAVE_VERSION,
      description: 'A command’s tag is the least role that may send it.',
    },
    security: [{ token: [] }],
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } }, schemas: { Reply: REPLY } },
    paths: Object.fromEntries([...others, ...commands]),
  };
}
