package rca201.host.log.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import rca201.core.exact.Fugacities;

/**
 * What 'backup --salvage' adds to a plain salvage.
 *
 * @param assumed the fugacities of segments whose own are lost; if null, those are left out
 * @param checker says, in sentences, what is wrong with the finished copy
 */
public record SalvageOptions(@Nullable Fugacities assumed, Function<Path, List<String>> checker) {}
