import type { InlineQueryResultsButton } from 'grammy/types';
import { z } from 'zod';
import { badRequest } from '../errors.ts';
import { fileFromBot } from '../files.ts';
import { inlineButtons } from '../markup.ts';
import type { InlineResult, Network, Query } from '../network.ts';
import { captionText, messageText } from '../text.ts';
import { readTelegramLink, urlProblem } from '../urls.ts';
import { captionParams, entities, flag, json, markup, method, text } from './method.ts';

/** Telegram does not publish how long a query stays open. */
export const QUERY_OPEN_MS = 30_000;
const MAX_ANSWER = 200;
const MAX_RESULTS = 50;

function openQuery<Answer>(network: Network, queries: Map<string, Query<Answer>>, id: string): Query<Answer> {
  const query = queries.get(id);
  if (!query || query.answer || network.nowMs() - query.askedAtMs > QUERY_OPEN_MS) {
    throw badRequest('query is too old and response timeout expired or query ID is invalid');
  }
  return query;
}

const result = z.object({
  type: z.enum(['article', 'photo']),
  id: z.string(),
  title: text,
  description: text,
  thumbnail_url: text,
  photo_url: text,
  photo_file_id: text,
  ...captionParams,
  input_message_content: z.object({ message_text: text, parse_mode: text, entities }).optional(),
  reply_markup: markup,
});

function readResult(network: Network, given: z.output<typeof result>): InlineResult {
  const { id, type, title = '', description, input_message_content: message } = given;
  if (id === '' || Buffer.byteLength(id) > 64) throw badRequest('RESULT_ID_INVALID');
  if (type === 'article' && !title) throw badRequest('ARTICLE_TITLE_EMPTY');
  if (type === 'article' && !message)
    throw badRequest("can't parse inline query result: Input message content is not specified");
  if (given.thumbnail_url && urlProblem(given.thumbnail_url)) throw badRequest('WEBDOCUMENT_URL_INVALID');
  const body = message
    ? messageText({ ...message, text: message.message_text })
    : {
        ...captionText(given),
        photo: fileFromBot(network, 'photo', given.photo_file_id ?? given.photo_url, new Map()),
      };
  return { id, title, description, content: { ...body, buttons: inlineButtons(given.reply_markup, network.state) } };
}

const resultsButton: z.ZodType<InlineQueryResultsButton> = z.object({
  text: z.string(),
  start_parameter: z.string().regex(/^[\w-]{1,64}$/),
});

export const queryMethods = {
  answerCallbackQuery: method(
    { callback_query_id: z.string(), text, show_alert: flag, url: text },
    (network, params) => {
      const query = openQuery(network, network.callbackQueries, params.callback_query_id);
      if ([...(params.text ?? '')].length > MAX_ANSWER) throw badRequest('MESSAGE_TOO_LONG');
      if (params.url) {
        const link = readTelegramLink(params.url, network.bot.username);
        if (link?.kind !== 'start' || !link.payload) throw badRequest('URL_INVALID');
      }
      query.answer = { text: params.text, alert: params.show_alert ?? false, url: params.url };
      return true;
    },
  ),

  answerInlineQuery: method(
    { inline_query_id: z.string(), results: json(z.array(result)), button: json(resultsButton).optional() },
    (network, { inline_query_id, results, button }) => {
      const query = openQuery(network, network.inlineQueries, inline_query_id);
      if (results.length > MAX_RESULTS) throw badRequest('RESULTS_TOO_MUCH');
      if (new Set(results.map(({ id }) => id)).size < results.length) throw badRequest('RESULT_ID_DUPLICATE');
      query.answer = { results: results.map((given) => readResult(network, given)), button };
      return true;
    },
  ),
};
