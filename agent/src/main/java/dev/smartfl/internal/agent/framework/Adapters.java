package dev.smartfl.internal.agent.framework;

import dev.smartfl.internal.agent.journal.Framework;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Defines the adapters beneath the loader of the user's test framework. The rest of the agent is on
 * the boot class path, which cannot see any framework.
 */
public final class Adapters extends ClassLoader {
  private static final String PACKAGE = "dev.smartfl.internal.agent.adapter.";
  private static final String HOOKS = "$Hooks";
  private static final IdentityHashMap<ClassLoader, Adapters> BY_FRAMEWORK_LOADER =
      new IdentityHashMap<>();

  private final Map<Framework, Adapter> adapters = new EnumMap<>(Framework.class);

  private Adapters(ClassLoader frameworkLoader) {
    super(frameworkLoader);
  }

  public static synchronized Adapter of(Framework framework, ClassLoader frameworkLoader)
      throws ReflectiveOperationException {
    Adapters loader = BY_FRAMEWORK_LOADER.get(frameworkLoader);
    if (loader == null) {
      loader = new Adapters(frameworkLoader);
      BY_FRAMEWORK_LOADER.put(frameworkLoader, loader);
    }
    Adapter adapter = loader.adapters.get(framework);
    if (adapter == null) {
      Class<?> type = loader.loadClass(PACKAGE + framework.adapter);
      adapter = type.asSubclass(Adapter.class).getConstructor().newInstance();
      loader.adapters.put(framework, adapter);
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
    try (InputStream in = Adapters.class.getResourceAsStream(resource)) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      byte[] buffer = new byte[8192];
      for (int length; (length = in.read(buffer)) > 0; ) {
        bytes.write(buffer, 0, length);
      }
      return defineClass(name, bytes.toByteArray(), 0, bytes.size());
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }
}
