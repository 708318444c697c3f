/** The part of anywidget's model that we use, over a widget's synchronised traits. */
interface WidgetModel<Traits> {
  get<Name extends keyof Traits>(name: Name): Traits[Name];
  on(event: string, callback: (message: any, buffers: DataView<ArrayBuffer>[]) => void): void;
  off(event: string, callback: () => void): void;
  send(message: object, callbacks?: undefined, buffers?: ArrayBuffer[]): void;
  widget_manager: {
    get_model(id: string): Promise<WidgetModel<Record<string, unknown>>>;
    kernel?: { id: string; status: string } | null;
  };
}

/** What anywidget gives to `initialize` and `render`. */
interface WidgetContext<Traits> {
  model: WidgetModel<Traits>;
  el: HTMLElement;
}

/** How far the frame on show can be trusted. */
interface Status {
  stale: "" | "plots" | "all";
  busy: boolean;
  compiling: boolean;
  progress: number;
  /** The values of the controls' widgets that the kernel knows of. */
  heard: [id: string, trait: string, value: unknown][];
}

/** The traits of `Viewer`. */
interface ViewerTraits {
  view: View<DataView<ArrayBuffer> | undefined>;
  status: Status;
  first: DataView<ArrayBuffer>;
  layout: { comm_live?: boolean };
}
