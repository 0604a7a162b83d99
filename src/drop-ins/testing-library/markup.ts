// The originals' names for markup. A project that maps the import gets an error that says what to do, where it
// would get "render is not a function". They have no types, so that a direct import does not compile.
import { usage } from '../../core';

function standIn(name: string): unknown {
  const fail = (): never => {
    throw usage.needsMarkupError(name);
  };
  // For `screen.getByText` and `fireEvent.click`, but not for what runners and `await` probe an export with.
  const isMethod = (key: string | symbol): boolean =>
    typeof key === 'string' && !(key in fail) && !/^(then|toJSON|asymmetricMatch|mock|[_].*)$/.test(key);
  return new Proxy(fail, { get: (_, key) => (isMethod(key) ? fail : Reflect.get(fail, key)) });
}

/** @internal */
// prettier-ignore
export const {
  buildQueries, createEvent, findAllByAltText, findAllByDisplayValue, findAllByLabelText, findAllByPlaceholderText,
  findAllByRole, findAllByTestId, findAllByText, findAllByTitle, findByAltText, findByDisplayValue, findByLabelText,
  findByPlaceholderText, findByRole, findByTestId, findByText, findByTitle, fireEvent, fireEventAsync,
  getAllByAltText, getAllByDisplayValue, getAllByLabelText, getAllByPlaceholderText, getAllByRole, getAllByTestId,
  getAllByText, getAllByTitle, getByAltText, getByDisplayValue, getByLabelText, getByPlaceholderText, getByRole,
  getByTestId, getByText, getByTitle, getDefaultNormalizer, getElementError, getMultipleElementsFoundError,
  getNodeText, getQueriesForElement, getRoles, getSuggestedQuery, isInaccessible, logDOM, logRoles, makeFindQuery,
  makeGetAllQuery, makeSingleQuery, prettyDOM, prettyFormat, queries, queryAllByAltText, queryAllByAttribute,
  queryAllByDisplayValue, queryAllByLabelText, queryAllByPlaceholderText, queryAllByRole, queryAllByTestId,
  queryAllByText, queryAllByTitle, queryByAltText, queryByAttribute, queryByDisplayValue, queryByLabelText,
  queryByPlaceholderText, queryByRole, queryByTestId, queryByText, queryByTitle, queryHelpers, render, renderAsync,
  screen, userEvent, waitForElementToBeRemoved, within, wrapAllByQueryWithSuggestion, wrapSingleQueryWithSuggestion,
} = new Proxy<Record<string, unknown>>({}, { get: (_, name) => standIn(name as string) });
