package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.Framework;
import dev.smartfl.internal.agent.util.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.Map;

/**
 * Defines the adapters beneath the loader of the user's test framework. The rest of the agent is on
 * the boot class path, which cannot see any framework.
 */
final class AdapterLoader extends ClassLoader {
  private static final String PACKAGE = "dev.smartfl.internal.agent.adapter.";
  private static final String HOOKS = "$Hooks";

  private final Map<Framework, Adapter> adapters = new EnumMap<>(Framework.class);

  AdapterLoader(ClassLoader frameworkLoader) {
    super(frameworkLoader);
  }

  Adapter adapterOf(Framework framework, TestJvm jvm) throws ReflectiveOperationException {
    Adapter adapter = adapters.get(framework);
    if (adapter == null) {
      Class<?> type = loadClass(PACKAGE + framework.adapter);
      adapter = type.asSubclass(Adapter.class).getConstructor(TestJvm.class).newInstance(jvm);
      adapters.put(framework, adapter);
    }
    return adapter;
  }

  static void declareHooks(Framework framework) {
    try {
      Class.forName(PACKAGE + framework.adapter + HOOKS);
    } catch (ClassNotFoundException e) {
      throw new LinkageError(framework.adapter + " declares no hooks", e);
    }
  }

  @Override
  protected synchronized Class<?> loadClass(String name, boolean resolve)
      throws ClassNotFoundException {
    if (!name.startsWith(PACKAGE) || name.endsWith(HOOKS)) {
      return super.loadClass(name, resolve);
    }
    Class<?> loaded = findLoadedClass(name);
    return loaded != null ? loaded : define(name);
  }

  private Class<?> define(String name) throws ClassNotFoundException {
    String resource = "/" + name.replace('.', '/') + ".class";
    try (InputStream in = AdapterLoader.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = Streams.readAll(in);
      return defineClass(name, bytes, 0, bytes.length);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
