// Turns generated layers into the components of a wrapper.
import { Activity, Component, Fragment, memo, PureComponent, StrictMode, Suspense, useMemo } from 'react';
import { useProgram } from './hooks';

function leaf(world, name, hooks) {
  return function Leaf() {
    useProgram(world, name, hooks);
    return null;
  };
}

/** A component that runs the layer's hooks, then renders. */
function withHooks(render) {
  return (layer, world, name) =>
    function Layer({ children }) {
      return render(layer, useProgram(world, name, layer.hooks).at(layer.from ?? 0), children, world);
    };
}

const LAYERS = {
  provider(layer, world, name) {
    const Context = world.contexts[layer.context].Provider;
    const Provider = withHooks((_, value, children) => <Context value={value}>{children}</Context>)(layer, world, name);
    return layer.memo ? memo(Provider) : Provider;
  },
  memoized(layer, world, name) {
    const Sibling = memo(leaf(world, `${name}s`, layer.hooks));
    return function Memoized({ children }) {
      const { args, renderCallbackProps } = children.props;
      const kept = useMemo(() => children, [args?.[0] ?? renderCallbackProps]);
      return (
        <div>
          <Sibling />
          {kept}
        </div>
      );
    };
  },
  keyed: withHooks((_, value, children) => <Fragment key={value % 2}>{children}</Fragment>),
  conditional: withHooks(({ equals }, value, children) => (value === (equals || 1) ? 'nothing' : children)),
  siblings(layer, world, name) {
    const Sibling = leaf(world, `${name}s`, layer.siblingHooks);
    return withHooks((_, value, children) => {
      const items = [<Fragment key="main">{children}</Fragment>, value < 3 && <Sibling key="sibling" />];
      return value % 2 ? items.reverse() : items;
    })(layer, world, name);
  },
  class({ context, pure }, world, name) {
    return class extends (pure ? PureComponent : Component) {
      static contextType = world.contexts[context];
      state = { value: 0 };
      componentDidMount() {
        world.log(`didMount ${name}`);
        world.setters.set(name, (action) =>
          this.setState(
            ({ value }) => ({ value: typeof action === 'function' ? action(value) : action }),
            () => world.log(`callback ${name} ${this.state.value}`),
          ),
        );
      }
      getSnapshotBeforeUpdate(_, before) {
        world.log(`snapshot ${name}`);
        return before.value;
      }
      componentDidUpdate(_, before, snapshot) {
        world.log(`didUpdate ${name} ${before.value} ${snapshot} ${this.context}`);
      }
      componentWillUnmount() {
        world.log(`willUnmount ${name}`);
      }
      render() {
        world.log(`render ${name}`);
        const Context = world.contexts[1 - context].Provider;
        return <Context value={(this.state.value + this.context) % 4}>{this.props.children}</Context>;
      }
    };
  },
  suspense(layer, world, name) {
    const Fallback = leaf(world, `${name}f`, layer.hooks);
    return ({ children }) => <Suspense fallback={<Fallback />}>{children}</Suspense>;
  },
  boundary(_, world, name) {
    return class extends Component {
      state = { failed: false };
      static getDerivedStateFromError() {
        return { failed: true };
      }
      componentDidMount() {
        world.setters.set(name, () => this.setState({ failed: false }));
      }
      componentDidCatch(error) {
        world.log(`caught ${name} ${error.message}`);
      }
      render() {
        return this.state.failed ? null : this.props.children;
      }
    };
  },
  strict: () => StrictMode,
  activity: withHooks((_, value, children) => <Activity mode={value % 2 ? 'hidden' : 'visible'}>{children}</Activity>),
};

export function createWrapper(world, layers) {
  if (!layers.length) return undefined;
  const components = layers.map((layer, index) => LAYERS[layer.is](layer, world, `layer${index}`));
  return ({ children }) => components.reduceRight((inner, Layer) => <Layer>{inner}</Layer>, children);
}
