package dev.smartfl.internal.agent.rerun;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.smartfl.internal.agent.experiment.TrialOutcome;
import dev.smartfl.internal.agent.instrument.mutation.MutationKind;
import dev.smartfl.internal.agent.journal.EnumNames;
import dev.smartfl.internal.agent.journal.GapKind;
import dev.smartfl.internal.agent.probe.mutation.ActiveMutation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The core's tests hold its words to the same file. */
class ProtocolTest {
  @Test
  void theAgentHasTheWordsOfTheProtocol() throws IOException {
    assertEquals(
        Files.readAllLines(Paths.get("src/test/resources/protocol.txt")),
        Arrays.asList(
            row("command", Command.values(), EnumNames::of),
            row("kind", MutationKind.values(), EnumNames::of),
            row("action", ActiveMutation.Action.values(), Enum::name),
            row("outcome", TrialOutcome.values(), EnumNames::of),
            row("gap", GapKind.values(), EnumNames::of)));
  }

  private static String row(String name, Enum<?>[] constants, Function<Enum<?>, String> spelling) {
    return Arrays.stream(constants)
        .map(spelling)
        .sorted()
        .collect(Collectors.joining(" ", name + " ", ""));
  }
}
