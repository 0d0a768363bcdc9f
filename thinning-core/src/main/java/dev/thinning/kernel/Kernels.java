package dev.thinning.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/** Chooses the kernel, once. Whatever stands in the way of the Vector API leaves the plain one. */
final class Kernels {
  /** A multiple of the height of every kernel's strips. */
  static final int PADDING = 32;

  private static final String MODULE = "jdk.incubator.vector";

  /** Where the processor cannot fuse a product with a sum, Java emulates that, and crawls. */
  private static final boolean FUSES = option("UseFMA").equals("true");

  /** Makes a panel of products, of a height and a width. */
  static final BiFunction<Integer, Integer, Panel> FASTEST = vectorKernel().orElse(Kernels::plain);

  private Kernels() {}

  static Panel plain(int height, int width) {
    return new ColumnPanel(
        height, width, FUSES ? ColumnPanel.Term.FUSED_PRODUCT : ColumnPanel.Term.PRODUCT);
  }

  /** Returns the vector kernel, unless the JVM lacks it or would not optimise it. */
  @SuppressWarnings("unchecked")
  static Optional<BiFunction<Integer, Integer, Panel>> vectorKernel() {
    if (!FUSES) {
      return Optional.empty();
    }
    try {
      Kernels.class.getModule().addReads(vectorModule());
      // Loading the module is what turns its support on.
      if (!compilesVectors(Kernels::option, Runtime.version().feature())) {
        return Optional.empty();
      }
      Class<?> type = Class.forName(Kernels.class.getPackageName() + ".VectorPanel");
      return (Optional<BiFunction<Integer, Integer, Panel>>)
          type.getDeclaredMethod("kernel").invoke(null);
    } catch (ReflectiveOperationException | LinkageError | RuntimeException e) {
      return Optional.empty();
    }
  }

  /**
   * Finds the module, or loads it late. That needs {@code jdk.internal.module}, which the manifest
   * of the command line exports, and unlike {@code --add-modules} it prints no warning.
   */
  private static Module vectorModule() throws ReflectiveOperationException {
    Optional<Module> present = ModuleLayer.boot().findModule(MODULE);
    return present.isPresent()
        ? present.get()
        : (Module)
            Class.forName("jdk.internal.module.Modules")
                .getMethod("loadModule", String.class)
                .invoke(null, MODULE);
  }

  /**
   * Returns whether a JVM with these options turns the Vector API into instructions. Where it does
   * not, that kernel is several times slower than the plain one. Graal does so from release 25.
   */
  static boolean compilesVectors(UnaryOperator<String> option, int release) {
    return option.apply("TieredStopAtLevel").equals("4")
        && !option.apply("UseCompiler").equals("false")
        && !option.apply("CompilationMode").equals("quick-only")
        && !option.apply("EnableVectorSupport").equals("false")
        && (release >= 25 || !option.apply("UseJVMCICompiler").equals("true"));
  }

  /** Returns an option's value, or nothing if this JVM lacks it or hides it. */
  private static String option(String name) {
    try {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return jvm.getVMOption(name).getValue();
    } catch (LinkageError | RuntimeException unknown) {
      return "";
    }
  }
}
