import { configureStore } from '@reduxjs/toolkit';
import init from 'jooks';
import { Provider } from 'react-redux';
import { cartReducer, useCart } from './useCart';

it('counts what is in the store', () => {
  const store = configureStore({ reducer: cartReducer });
  const jooks = init(useCart, { live: true, wrapper: ({ children }) => <Provider store={store}>{children}</Provider> });
  jooks.run().add('tea');
  expect(jooks.current.size).toBe(1);
});
