export type { Act } from '../core/types';

/**
 * The same as `Props`, but a weaker source of inference than the hook's own parameter type.
 * So a prop that is left out at first can still be passed to `rerender`.
 */
export type InitialProps<Props> = (Props & {}) | NoInfer<Props>;
