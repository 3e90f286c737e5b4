package rca201.device.engine.internal;

import rca201.core.scene.Overlay;
import rca201.core.scene.Settings;

/**
 * What is on show, and who has changed it since the program last started.
 *
 * @param ordered the values that hosts have set
 * @param pressed the values that visitors have set
 * @param isReplaced whether another scene or state has taken the place of the program's
 */
public record ShowState(Settings shown, Overlay ordered, Overlay pressed, boolean isReplaced) {}
